/** Code pages, by the names that people and programs give them. */

export type Decoder = Pick<TextDecoder, "encoding"> & {
  decode(bytes?: Uint8Array, options?: TextDecodeOptions): string;
};

/** The names that `TextDecoder` knows, by Windows' numbers and by other names without their dashes. */
const ALIASES: Readonly<Record<string, string>> = {
  866: "ibm866",
  874: "windows-874",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  1200: "utf-16le",
  10000: "macintosh",
  20866: "koi8-r",
  54936: "gb18030",
  65001: "utf-8",
  ansi: "windows-1252",
  euccn: "gbk",
  eucjp: "euc-jp",
  euckr: "euc-kr",
  koi8r: "koi8-r",
  koi8u: "koi8-u",
  latin9: "iso-8859-15",
  macroman: "macintosh",
  shiftjis: "shift_jis",
  tis620: "windows-874",
  uhc: "euc-kr",
  utf16: "utf-16le",
  utf8bom: "utf-8",
  utf8sig: "utf-8",
};
/** The upper halves of DOS's code pages, which `TextDecoder` lacks and old shapefiles have. */
const DOS: Readonly<Record<string, string>> = {
  437: "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0",
  850: "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
    "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0",
};

/** The decoder for a name such as windows-1251, cp932, latin-1 or 65001, if there is one. */
export function decoderNamed(name: string): Decoder | undefined {
  const bare = name.toLowerCase().replace(/[\s_-]/g, "").replace(/^(cp|ms|ibm|oem|ansi|win|windows)(?=\d)/, "");
  if (Object.hasOwn(DOS, bare)) {
    const letterOf = (byte: number): string => byte < 128 ? String.fromCharCode(byte) : DOS[bare][byte - 128];
    return { encoding: `cp${bare}`, decode: (bytes) => Array.from(bytes ?? [], letterOf).join("") };
  }
  const spelled = bare.replace(/^(?=125\d$)/, "windows-").replace(/^(iso)?8859/, "iso-8859-");
  for (const label of [name, Object.hasOwn(ALIASES, bare) ? ALIASES[bare] : spelled]) {
    try {
      return new TextDecoder(label);
    } catch { /* The next spelling may be known. */ }
  }
}
