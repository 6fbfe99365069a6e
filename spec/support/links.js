import { existsSync, readFileSync } from 'node:fs';

const withoutBlocks = (page) => readFileSync(page, 'utf8').replace(/^```.*?^```/gms, '');

/** The anchors that GitHub gives to a page's headings. */
function anchorsIn(page) {
  return Array.from(withoutBlocks(page).matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** The relative links in the Markdown file at the URL `page` that lead to no file, or to no heading in it. */
export function deadLinksIn(page) {
  const prose = withoutBlocks(page).replace(/`[^`\n]*`/g, '');
  return Array.from(prose.matchAll(/\]\((?!https?:)([^)]+)\)/g), ([, link]) => link).filter((link) => {
    const target = new URL(link, page);
    return !existsSync(target) || (target.hash !== '' && !anchorsIn(target).includes(target.hash.slice(1)));
  });
}
