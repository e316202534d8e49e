// The main menu is not in the source.
for (const [href, text] of [
  ["/tea/", "All teas"],
  ["/gift-cards", "Gift cards"],
]) {
  const link = document.createElement("a");
  link.href = href;
  link.textContent = text;
  document.getElementById("menu").append(link);
}
