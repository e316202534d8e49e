"use client";
import { useEffect, useState } from "react";
import Tiles from "./Tiles.js";

export default function Related({ id }) {
  const [products, setProducts] = useState([]);
  useEffect(() => {
    fetch(`/api/related?id=${id}`).then(async (answer) => setProducts(await answer.json()));
  }, [id]);
  return <Tiles className="related" products={products} />;
}
