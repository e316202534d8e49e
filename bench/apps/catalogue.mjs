// The made-up goods that all three sites sell.
export const PRODUCTS = 300;
export const SECTIONS = "tents boots stoves packs lamps ropes maps jackets sale about stores help".split(" ");

const WORDS = "light strong warm dry trail summit river forest canvas steel wool down ridge camp winter repair".split(
  " ",
);
const words = (seed, count) => Array.from({ length: count }, (_, i) => WORDS[(seed * 7 + i * i) % WORDS.length]);

export const product = (id) => ({
  id,
  href: `/products/${id}`,
  name: `${words(id, 2).join(" ")} ${id}`,
  price: 20 + ((id * 37) % 300),
  text: `${words(id, 120).join(" ")}.`,
});

/** So many other products, a different choice for each `step`. */
export const others = (id, count, step) =>
  Array.from({ length: count }, (_, i) => {
    const { text: _text, ...tile } = product((id + (i + 1) * step) % PRODUCTS);
    return tile;
  });
