// The banner comes after two seconds, when most crawlers have left.
setTimeout(() => {
  document.getElementById("offer").innerHTML = '<a href="/sale">Winter sale: a fifth off</a>';
}, 2000);
