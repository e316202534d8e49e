// docs/exports.md describes these.

export const FIELDS = ["title", "description", "h1", "canonical", "noindex", "words"] as const;

export const COLUMNS = {
  pages: [
    ..."url status depth source_depth rendered_depth needs_js js_only_links source_only_links".split(" "),
    ...FIELDS.flatMap((field) => [`source_${field}`, `rendered_${field}`]),
    ..."redirects_to redirect_kind error content_type in_sitemap referrer folder moves_to unfinished".split(" "),
    ..."unrendered needs_interaction interaction_depth interaction_links barred_bots".split(" "),
    ..."indexable not_indexable_reason indexability carried_from browser".split(" "),
  ],
  links: [
    ..."page url text in_source in_rendered js_only target_status script line after_interaction".split(" "),
    ..."block data_from component component_file component_line framework in_consent_banner control control_label".split(
      " ",
    ),
  ],
  findings: "url check severity message source rendered cause why fix part_of".split(" "),
};
