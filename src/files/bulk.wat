;; The loops that opening and reading a large file spend their time in, sixteen bytes at a step.
;; Each may read and write up to 32 bytes beyond its range.
(module
  (memory (export "memory") 4)

  ;; Turns well-formed UTF-8 into UTF-16. Gives the address after the last unit.
  (func (export "decode") (param $at i32) (param $end i32) (param $out i32) (result i32)
    (local $block v128) (local $ascii i32) (local $bytes i32) (local $point i32)
    (block $done
      (loop $blocks
        ;; Widen a whole block, but keep only the ASCII at its start.
        (local.set $block (v128.load (local.get $at)))
        (v128.store (local.get $out) (i16x8.extend_low_i8x16_u (local.get $block)))
        (v128.store offset=16 (local.get $out) (i16x8.extend_high_i8x16_u (local.get $block)))
        (local.set $ascii (i32.ctz (i32.or (i8x16.bitmask (local.get $block)) (i32.const 0x10000))))
        (local.set $at (i32.add (local.get $at) (local.get $ascii)))
        (local.set $out (i32.add (local.get $out) (i32.shl (local.get $ascii) (i32.const 1))))
        (loop $characters
          (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
          (local.set $bytes (i32.load (local.get $at)))
          (br_if $blocks (i32.eqz (i32.and (local.get $bytes) (i32.const 0x80))))
          ;; The payload of the first two bytes, then of the first three.
          (local.set $point
            (i32.or (i32.shl (i32.and (local.get $bytes) (i32.const 0x1f)) (i32.const 6))
                    (i32.and (i32.shr_u (local.get $bytes) (i32.const 8)) (i32.const 0x3f))))
          (if (i32.and (local.get $bytes) (i32.const 0x20))
            (then
              (local.set $point
                (i32.or (i32.shl (i32.and (local.get $point) (i32.const 0x3ff)) (i32.const 6))
                        (i32.and (i32.shr_u (local.get $bytes) (i32.const 16)) (i32.const 0x3f))))
              (local.set $at (i32.add (local.get $at) (i32.const 1)))
              (if (i32.and (local.get $bytes) (i32.const 0x10))
                (then
                  ;; Four bytes make a surrogate pair.
                  (i32.store16 (local.get $out)
                    (i32.add (i32.shr_u (local.get $point) (i32.const 4)) (i32.const 0xd7c0)))
                  (local.set $point
                    (i32.or (i32.or (i32.shl (i32.and (local.get $point) (i32.const 0xf)) (i32.const 6))
                                    (i32.const 0xdc00))
                            (i32.and (i32.shr_u (local.get $bytes) (i32.const 24)) (i32.const 0x3f))))
                  (local.set $at (i32.add (local.get $at) (i32.const 1)))
                  (local.set $out (i32.add (local.get $out) (i32.const 2)))))))
          (i32.store16 (local.get $out) (local.get $point))
          (local.set $at (i32.add (local.get $at) (i32.const 2)))
          (local.set $out (i32.add (local.get $out) (i32.const 2)))
          (br $characters))))
    ;; The last block may have run on beyond the end.
    (i32.sub (local.get $out) (i32.shl (i32.sub (local.get $at) (local.get $end)) (i32.const 1))))

  ;; Stores three numbers for the UTF-8 before $end: its units in UTF-16, its line breaks, and a
  ;; length that none of its lines exceeds. A block of trail bytes must follow it.
  (func (export "measure") (param $end i32) (param $out i32)
    (local $at i32) (local $block v128) (local $found i32)
    (local $units i32) (local $breaks i32) (local $run i32) (local $longest i32)
    (loop $blocks
      (local.set $block (v128.load (local.get $at)))
      ;; Each byte but a trail byte starts a character, and one from 0xf0 on makes two units.
      (local.set $units
        (i32.add
          (local.get $units)
          (i32.add
            (i32.popcnt (i8x16.bitmask (i8x16.gt_s (local.get $block) (i8x16.splat (i32.const -65)))))
            (i32.popcnt (i8x16.bitmask (i8x16.ge_u (local.get $block) (i8x16.splat (i32.const 0xf0))))))))
      (local.set $found (i8x16.bitmask (i8x16.eq (local.get $block) (i8x16.splat (i32.const 10)))))
      (local.set $breaks (i32.add (local.get $breaks) (i32.popcnt (local.get $found))))
      (local.set $run (select (i32.const 0) (i32.add (local.get $run) (i32.const 16)) (local.get $found)))
      (local.set $longest
        (select (local.get $run) (local.get $longest) (i32.gt_u (local.get $run) (local.get $longest))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $blocks (i32.lt_u (local.get $at) (local.get $end))))
    (i32.store (local.get $out) (local.get $units))
    (i32.store offset=4 (local.get $out) (local.get $breaks))
    ;; A line reaches into the blocks on both sides of those that have no break.
    (i32.store offset=8 (local.get $out) (i32.add (local.get $longest) (i32.const 32)))))
