import Link from "next/link";
import { SECTIONS } from "../../catalogue.mjs";

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <nav>
          {SECTIONS.map((name) => (
            <Link key={name} href={`/${name}`}>
              {name}
            </Link>
          ))}
        </nav>
        <main>{children}</main>
      </body>
    </html>
  );
}
