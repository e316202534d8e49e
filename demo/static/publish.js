// Too late: a search engine that reads noindex in the source may never run this.
document.querySelector("meta[name=robots]").remove();
