// Stops before anything is installed or loaded, on a system where Slipway cannot run.

/** @type {(message: string) => never} */
function stop(message) {
  console.error(message);
  process.exit(2);
}

if (process.platform === 'win32') {
  stop(`Slipway needs Linux or macOS. On Windows, run it in WSL 2:

1. In PowerShell, as an administrator, run this, and restart Windows if it asks you to:
     wsl --install -d Debian
2. Open Debian from the Start menu, and run:
     sudo apt-get update && sudo apt-get install -y git nodejs npm
3. Install Docker Desktop, and turn on Debian in Settings > Resources > WSL integration.
4. In Debian, clone or install Slipway again, in your home folder and not under /mnt/c.

Then start Slipway in Debian, and open its address in your Windows browser.`);
}

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19))
  stop(`Slipway needs Node.js 20.19 or later, and this is ${process.version}. Install a current LTS release.`);
