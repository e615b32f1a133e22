/** Our 5x7 font for codes 21 to 7E. A glyph is seven rows from the top, each a base-32 digit of five dots. */
const FIRST_CODE = 0x21;
export const DOTS = { wide: 5, high: 7 } as const;

const GLYPHS: readonly string[] = [
  '4444404 aa00000 aavavaa 4fke5u4 op248j3 8kk8lid 4480000 2488842 8422248 04lel40 044v440 0000c48 000v000',
  '00000cc 11248gg ehjlphe 4c4444e eh168gv eh161he 26aiv22 vgu11he 68guhhe v124444 ehhehhe ehhf12c 0cc0cc0',
  '0cc0c48 248g842 00v0v00 8421248 eh12404 ehnlngf 4ahhvhh uhhuhhu ehggghe uhhhhhu vgguggv vgguggg ehgnhhf',
  'hhhvhhh e44444e 1111hhe hikokih ggggggv hrllhhh hppljjh ehhhhhe uhhuggg ehhhlid uhhukih ehge1he v444444',
  'hhhhhhe hhhhaa4 hhhllrh hha4ahh hha4444 v1248gv e88888e gg84211 e22222e 4ah0000 000000v 8420000 00e1fhf',
  'gguhhhu 00fgggf 11fhhhf 00ehvge 698u888 0fhhf1e gguhhhh 40c444e 20622ic ggiksih c44444e 00qllll 00uhhhh',
  '00ehhhe 0uhhugg 0fhhf11 00mpggg 00fge1u 88u8896 00hhhhf 00hhha4 00hhlla 00ha4ah 0hhhf1e 00v248v 344o443',
  '4444444 o44344o 008l200',
].flatMap((line) => line.split(' '));

/** The lit dots of a character, as columns and rows. One that the font lacks has none. */
export function dotsOf(character: string): [column: number, row: number][] {
  return [...(GLYPHS[character.charCodeAt(0) - FIRST_CODE] ?? '')].flatMap((digit, row) =>
    Array.from({ length: DOTS.wide }, (_, column): [number, number] => [column, row]).filter(
      ([column]) => Number.parseInt(digit, 32) & (16 >> column),
    ),
  );
}
