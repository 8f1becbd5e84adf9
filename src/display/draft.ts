import type { Size } from "./frame.js";
import { penAfter, type Backend, type Operation, type Pen, type RowRange } from "./operations.js";
import { PLAIN, showsOnBlank, type StyleId } from "./style.js";

/** One way of drawing something: its operations so far, their cost, and where they leave the pen. */
export class Draft {
  readonly operations: Operation[] = [];
  cost = 0;

  constructor(
    readonly backend: Backend,
    readonly size: Size,
    public pen: Pen,
    /** A draft that costs this much has lost to another, and need not be finished. */
    readonly limit = Infinity,
  ) {}

  get hasLost(): boolean {
    return this.cost >= this.limit;
  }

  get region(): RowRange {
    return this.pen.region ?? { top: 0, bottom: this.size.rows };
  }

  price(operation: Operation): number {
    return this.backend.cost(operation, this.pen);
  }

  add(operation: Operation, price = this.price(operation)): void {
    this.cost += price;
    this.operations.push(operation);
    this.pen = penAfter(this.pen, operation);
  }

  /** Goes on in the cheapest of several ways; gives its index, or -1 if none can be taken. */
  cheapest(ways: readonly ((draft: Draft) => void)[]): number {
    let best: Draft | undefined;
    let chosen = -1;
    for (let index = 0; index < ways.length; index++) {
      const trial = new Draft(
        this.backend,
        this.size,
        this.pen,
        best?.cost ?? this.limit - this.cost,
      );
      ways[index]?.(trial);
      if (trial.hasLost) continue;
      best = trial;
      chosen = index;
    }
    this.cost += best?.cost ?? Infinity;
    for (const operation of best?.operations ?? []) this.operations.push(operation);
    this.pen = best?.pen ?? this.pen;
    return chosen;
  }

  giveUp(): void {
    this.cost = Infinity;
  }

  moveTo(row: number, column: number): void {
    if (this.pen.row !== row || this.pen.column !== column) this.add({ kind: "move", row, column });
  }

  useStyle(style: StyleId): void {
    if (this.pen.style !== style) this.add({ kind: "style", style });
  }

  /** Many terminals fill the cells that they open with the present background. */
  useBlankStyle(): void {
    if (this.pen.style === undefined || showsOnBlank(this.pen.style)) this.useStyle(PLAIN);
  }

  useRegion({ top, bottom }: RowRange): void {
    if (top === this.region.top && bottom === this.region.bottom) return;
    this.add({
      kind: "region",
      rows: bottom - top === this.size.rows ? undefined : { top, bottom },
    });
  }
}
