FROM node:20-slim
WORKDIR /news
COPY . .
RUN npm install && npm run build
CMD ["node", "-e", "http.createServer((_, reply) => reply.end(fs.readFileSync('dist/index.html'))).listen(80)"]
