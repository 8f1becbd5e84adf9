import type { Clock } from "../../../editor/host.js";
import type { Frame } from "../../../vimscript/frame.js";
import { type Builtins, plain } from "../../../vimscript/frame.js";
import type { Task } from "../../../vimscript/tasks.js";
import { dictOf, toDict, toNumber, type Value } from "../../../vimscript/values.js";

interface Timer {
  readonly time: number;
  readonly callback: Value;
  readonly frame: Frame;
  due: number;
  /** Negative for ever. */
  repeat: number;
}

export class Timers {
  private readonly all = new Map<number, Timer>();
  private lastId = 0;

  constructor(private readonly clock: Clock) {}

  get isEmpty(): boolean {
    return this.all.size === 0;
  }

  /** When the next one is due. */
  get next(): number {
    return [...this.all.values()].reduce((least, { due }) => Math.min(least, due), Infinity);
  }

  get functions(): Builtins {
    const { all, clock } = this;
    return {
      timer_start: plain(2, 3, ([ms, callback = 0, settings], frame) => {
        const time = toNumber(ms);
        all.set(++this.lastId, {
          time,
          callback,
          frame,
          due: clock.now() + time,
          repeat: toNumber(settings && toDict(settings).get("repeat"), 1) || 1,
        });
        return this.lastId;
      }),
      timer_stop: plain(1, 1, ([id]) => (all.delete(toNumber(id)), 0)),
      timer_stopall: plain(0, 0, () => (all.clear(), 0)),
      timer_info: plain(0, 1, ([wanted]) =>
        [...all]
          .filter(([id]) => id === toNumber(wanted, id))
          .map(([id, { time, callback, due, repeat }]) =>
            dictOf({
              id,
              time,
              callback,
              repeat,
              remaining: Math.round(due - clock.now()),
              paused: 0,
            }),
          ),
      ),
    };
  }

  /** One that fails does not run again. */
  *runDue(): Task<void> {
    for (const [id, timer] of [...this.all]) {
      if (timer.due > this.clock.now() || !this.all.has(id)) continue;
      let goesOn = false;
      try {
        yield* timer.frame.vm.call(timer.callback, [id], timer.frame);
        timer.due = this.clock.now() + timer.time;
        goesOn = timer.repeat < 0 || --timer.repeat > 0;
      } finally {
        if (!goesOn) this.all.delete(id);
      }
    }
  }
}
