// Lists the commands that keep the interrupt key waiting: node scripts/measure-stopping.js [MEGABYTES [PATTERN]].
import { threadFor } from "./thread.js";

const [megabytes = "50", pattern = ""] = process.argv.slice(2);
/** Half a second for 50 MB. */
const LIMIT_MS = 10 * megabytes;
const GIVE_UP_MS = 5000;

const thread = threadFor("test/stress/stopping.ts", 4096);
const { value: all } = await thread.call(GIVE_UP_MS, "allJobs");
const jobs = all.filter(([, keys]) => new RegExp(pattern).test(keys.join("")));
let slow = 0;
for (const job of jobs) {
  const { value, trouble } = await thread.call(GIVE_UP_MS, "measure", job, megabytes * 1e6);
  const complaint = trouble ?? value.trouble ?? (value.longest > LIMIT_MS && `${value.longest} ms`);
  if (complaint)
    console.log(`${job[0]} ${JSON.stringify(job[1].join(""))}: ${complaint.split("\n", 3).join()}`);
  if (complaint) slow++;
}
console.log(
  `${slow} of ${jobs.length} jobs fail, or keep the key waiting for more than ${LIMIT_MS} ms`,
);
await thread.end();
