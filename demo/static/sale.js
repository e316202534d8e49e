// Left over from before the sale began.
document.head.insertAdjacentHTML("beforeend", '<meta name="robots" content="noindex">');
