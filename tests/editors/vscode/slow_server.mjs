// Stands between VS Code and the real server, and holds back the end of the server's work: its last
// status comes again after `shutdown`, as that of a large grammar may.
// Usage: slow_server.mjs PROGRAM ARGUMENT...
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";

const [program, ...parameters] = process.argv.slice(2);
const server = spawn(program, parameters, { stdio: ["pipe", "pipe", "inherit"] });
server.on("exit", (code) => process.exit(code ?? 1));

let unread = Buffer.alloc(0);
const statuses = new Map();
server.stdout.on("data", (bytes) => {
  unread = Buffer.concat([unread, bytes]);
  for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.toString("latin1")));) {
    const end = header[0].length + Number(header[1]);
    if (unread.length < end) return;
    const frame = unread.subarray(0, end);
    const { method, params } = JSON.parse(frame.subarray(header[0].length));
    if (method === "lookahead/status") statuses.set(params.uri, frame);
    process.stdout.write(frame);
    unread = unread.subarray(end);
  }
});

process.stdin.on("data", (bytes) => {
  if (bytes.includes('"method":"shutdown"')) {
    for (const frame of statuses.values()) process.stdout.write(frame);
  }
});
process.stdin.pipe(server.stdin);
