#!/usr/bin/env node
// Stands in for ssh: starts the remote tedit on this machine, behind a slow link, and keeps count of the bytes.
import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { inRoot } from "../project.js";
import { slowLink } from "./slow-link.js";

const far = spawn(process.execPath, [inRoot("bin", "tedit.js"), "--rep-stdio"]);
const counts = { sent: 0, received: 0 };

function relay(from, to, side) {
  const send = slowLink(Number(process.env.ROUND_TRIP_MS), (bytes) => to.write(bytes));
  from.on("data", (bytes) => {
    counts[side] += bytes.length;
    writeFileSync("counts.json", JSON.stringify(counts));
    send(bytes);
  });
  from.on("end", () => process.exit());
}

relay(process.stdin, far.stdin, "sent");
relay(far.stdout, process.stdout, "received");
