;; The loops that opening and searching a large file spend their time in, sixteen bytes at a step.
;; Each may read and write up to 32 bytes beyond its range.
(module
  (memory (export "memory") 32)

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

  ;; Lists the offset after each line break in UTF-16 that starts at offset $base, and is followed by
  ;; no break for a block. Gives the address after the last one listed.
  (func (export "findLines") (param $at i32) (param $end i32) (param $out i32) (param $base i32) (result i32)
    (local $breaks i32)
    (loop $blocks
      (local.set $breaks
        (i8x16.bitmask
          (i8x16.narrow_i16x8_s
            (i16x8.eq (v128.load (local.get $at)) (v128.const i16x8 10 10 10 10 10 10 10 10))
            (i16x8.eq (v128.load offset=16 (local.get $at)) (v128.const i16x8 10 10 10 10 10 10 10 10)))))
      (block $listed
        (loop $each
          (br_if $listed (i32.eqz (local.get $breaks)))
          (i32.store (local.get $out) (i32.add (i32.add (local.get $base) (i32.ctz (local.get $breaks))) (i32.const 1)))
          (local.set $out (i32.add (local.get $out) (i32.const 4)))
          (local.set $breaks (i32.and (local.get $breaks) (i32.sub (local.get $breaks) (i32.const 1))))
          (br $each)))
      (local.set $base (i32.add (local.get $base) (i32.const 16)))
      (local.set $at (i32.add (local.get $at) (i32.const 32)))
      (br_if $blocks (i32.lt_u (local.get $at) (local.get $end))))
    (local.get $out))

  ;; Lists the offset of each of the units up to $end at which the $length units at $needle start.
  ;; The first has the offset $base. Gives the address after the last one listed.
  (func (export "find") (param $end i32) (param $needle i32) (param $length i32) (param $out i32) (param $base i32) (result i32)
    (local $at i32) (local $last i32) (local $firsts v128) (local $lasts v128) (local $hits i32) (local $hit i32) (local $same i32)
    (local.set $last (i32.shl (i32.sub (local.get $length) (i32.const 1)) (i32.const 1)))
    (local.set $firsts (v128.load16_splat (local.get $needle)))
    (local.set $lasts (v128.load16_splat (i32.add (local.get $needle) (local.get $last))))
    (loop $blocks
      ;; Only a place with the right first and last unit is compared.
      (local.set $hits
        (i16x8.bitmask
          (v128.and
            (i16x8.eq (v128.load (local.get $at)) (local.get $firsts))
            (i16x8.eq (v128.load (i32.add (local.get $at) (local.get $last))) (local.get $lasts)))))
      (block $tried
        (loop $each
          (br_if $tried (i32.eqz (local.get $hits)))
          (local.set $hit (i32.add (local.get $at) (i32.shl (i32.ctz (local.get $hits)) (i32.const 1))))
          (br_if $tried (i32.ge_u (local.get $hit) (local.get $end)))
          (local.set $hits (i32.and (local.get $hits) (i32.sub (local.get $hits) (i32.const 1))))
          (local.set $same (i32.const 0))
          (loop $units
            (local.set $same (i32.add (local.get $same) (i32.const 2)))
            (if (i32.lt_u (local.get $same) (local.get $last))
              (then
                (br_if $units
                  (i32.eq (i32.load16_u (i32.add (local.get $hit) (local.get $same)))
                          (i32.load16_u (i32.add (local.get $needle) (local.get $same)))))
                (br $each))))
          (i32.store (local.get $out) (i32.add (local.get $base) (i32.shr_u (local.get $hit) (i32.const 1))))
          (local.set $out (i32.add (local.get $out) (i32.const 4)))
          (br $each)))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $blocks (i32.lt_u (local.get $at) (local.get $end))))
    (local.get $out)))
