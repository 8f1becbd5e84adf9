/** Short programs as their usual formatters write them. A test types each with no indentation. */
export const PROGRAMS = {
  "a.c": `#include <stdio.h>

int sum(int *items, int count) {
    int total = 0;
    for (int i = 0; i < count; i++)
        if (items[i] > 0)
            total += items[i];
        else
            total--;
    switch (total) {
    case 0:
        puts("none {");
        break;
    default:
        printf("%d %d",
               total, count);
    }
    return total;
}
`,
  "a.cpp": `class Room {
public:
    int size() const {
        std::cout << "size"
            << size_;
        return size_;
    }

private:
    int size_;
};
`,
  "A.java": `class A {
    @Override
    int f(List<String> names) {
        try {
            return names.stream()
                .count();
        } catch (Exception e) {
            return 0;
        }
    }
}
`,
  "a.go": `func f(items []int) int {
\tfor _, item := range items {
\t\tif item > 0 &&
\t\t\titem < 9 {
\t\t\treturn item
\t\t}
\t\tswitch item {
\t\tcase 1:
\t\t\tcontinue
\t\t}
\t}
\treturn 0
}
`,
  "a.rs": `fn f<'a, T>(items: &'a [T]) -> usize
where
    T: Copy,
{
    let count = items
        .iter()
        .count();
    match count {
        0 => 1,
        n => {
            n + 1
        }
    }
}
`,
  "a.js": `function f(items) {
  switch (items.length) {
    case 0:
      return /[({]/;
    default:
      return items
        .map((it) => {
          return it + 1;
        })
        .join();
  }
}
`,
  "a.ts": `export function f(
  a: number,
  b: string,
): string {
  if (
    a > 0 &&
    b !== ""
  ) {
    return a > 1
      ? b
      : "";
  }
  return b;
}
`,
  "a.tsx": `function List({ items }) {
  return (
    <ul>
      {items.map((it) => (
        <li key={it}>{it}</li>
      ))}
      <Footer
        size={2}
      />
    </ul>
  );
}
`,
  "a.py": `def f(items):
    for item in items:
        if item > 0:
            return item
        elif item == 0:
            print("none:")
        else:
            continue
        total = sum(
            items,
        )
        try:
            pass
        except ValueError:
            raise
`,
  "a.rb": `class Room
  def free?(day)
    return false if day.nil?
    days.each do |it|
      if it == day
        ending = true
      else
        puts "end"
      end
    end
  end
end
`,
  "a.lua": `local function f(items)
  for _, item in ipairs(items) do
    if item then
      return item
    else
      run(function()
        print(1)
      end)
    end
  end
end
`,
  "a.sh": `f() {
  for name in "$@"; do
    if [ -f "$name" ]; then
      echo done
    else
      case $name in
        a | b)
          echo one
          ;;
        *) echo other ;;
      esac
    fi
  done
}
`,
  "a.php": `<?php
function f($items)
{
    foreach ($items as $item) {
        echo $item;
    }
}
`,
  "a.css": `@media print {
  a:hover {
    color: red;
  }
}
`,
  "a.html": `<ul>
  <li>
    <img src="a.png">
    <a href="b">(b</a>
  </li>
</ul>
`,
  "a.json": `{
  "a": [
    1
  ]
}
`,
  "a.yaml": `jobs:
  steps:
    - name: a
      run: |
        make
`,
  "a.ex": `defmodule A do
  def f(x) do
    if x do
      1
    else
      2
    end
  end
end
`,
  "a.vim": `function! F()
  if 1
    echo "a"
  endif
endfunction
`,
  "a.el": `(defun f (x)
  (when x
    (g x
       x)))
`,
};
