import Link from "next/link";

export default function Tiles({ className, products }) {
  return (
    <ul className={className}>
      {products.map(({ href, name, price }) => (
        <li key={href}>
          <Link href={href}>{name}</Link> €{price}
        </li>
      ))}
    </ul>
  );
}
