export default async function Section({ params }) {
  return <h1>{(await params).section}</h1>;
}
