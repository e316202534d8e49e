// Everything that tells one product from another comes from here.
fetch("/api/teas.json")
  .then((response) => response.json())
  .then((teas) => {
    const { name, text, price } = teas.find(({ slug }) => location.pathname.endsWith(slug));
    document.title = `${name} | Demo Tea Shop`;
    document.querySelector("link[rel=canonical]").href = location.pathname;
    document.getElementById("product").innerHTML = `<h1>${name}</h1><p>${text}</p><p>€${price} for 100 g</p>`;

    const data = document.createElement("script");
    data.type = "application/ld+json";
    data.textContent = JSON.stringify({ "@context": "https://schema.org", "@type": "Product", name });
    document.head.append(data);
  });
