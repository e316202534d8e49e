new IntersectionObserver(([entry], observer) => {
  if (!entry.isIntersecting) return;
  observer.disconnect();
  const older = '<li><a href="/journal/storing">How to store tea</a></li>';
  document.getElementById("posts").insertAdjacentHTML("beforeend", older);
}).observe(document.getElementById("more"));
