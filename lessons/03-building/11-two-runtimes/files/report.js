const { execSync } = require('node:child_process');

execSync('node count.js | python3 total.py', { cwd: __dirname, stdio: 'inherit' });
