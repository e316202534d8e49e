<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url><loc>{origin}/</loc></url>
  <url><loc>{origin}/about</loc></url>
  <url><loc>{origin}/tea/</loc></url>
  <url><loc>{origin}/journal/</loc></url>
  <url><loc>{origin}/wholesale</loc></url>
</urlset>
