import { others, product } from "../../../../catalogue.mjs";
import Related from "../../../components/Related.js";
import Tiles from "../../../components/Tiles.js";

export const generateMetadata = async ({ params }) => ({ title: product(Number((await params).id)).name });

export default async function Product({ params }) {
  const { id, name, text } = product(Number((await params).id));
  return (
    <>
      <h1>{name}</h1>
      <p>{text}</p>
      <Tiles className="similar" products={others(id, 12, 1)} />
      <Related id={id} />
    </>
  );
}
