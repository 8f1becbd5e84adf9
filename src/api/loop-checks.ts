/** Code that follows an `await` runs outside the watchdog, so its loops are made to look for the interrupt key. */
import type * as JavaScript from "@lezer/javascript";
import { loadPackage } from "../files/installation.js";

/** The function in a script's scope that each turn of a loop calls. */
export const LOOP_CHECK = "__turn";

/** Lines keep their numbers. */
export function withLoopChecks(script: string): string {
  if (!/\bawait\b|\.then\b/.test(script) || !/\b(?:for|while)\b/.test(script)) return script;
  const { parser } = loadPackage("@lezer/javascript") as typeof JavaScript;
  // A function may be sent to a worker as text, where the check does not exist.
  const call = `typeof ${LOOP_CHECK} === "function" && ${LOOP_CHECK}()`;
  const insertions: [offset: number, code: string][] = [];
  parser.parse(script).iterate({
    enter({ name, node }) {
      if (name === "WhileStatement" || name === "DoStatement") {
        const test = node.getChild("ParenthesizedExpression");
        if (test) insertions.push([test.from + 1, `${call}, `]);
      } else if (name === "ForSpec") {
        const hasStep = node.lastChild?.prevSibling?.type.is("Expression") === true;
        insertions.push([node.to - 1, hasStep ? `, ${call}` : call]);
      }
    },
  });
  insertions.sort(([a], [b]) => b - a);
  return insertions.reduce((all, [at, code]) => all.slice(0, at) + code + all.slice(at), script);
}
