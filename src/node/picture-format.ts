import { extname } from 'node:path';
import { SudoqError } from '../base/errors.js';
import { isDevice } from './paths.js';

const FORMATS = ['svg', 'png', 'html'] as const;

export type PictureFormat = (typeof FORMATS)[number];

export function pictureFormatOf(path: string): PictureFormat {
  const format = FORMATS.find((name) => extname(path).toLowerCase() === `.${name}`) ?? (isDevice(path) && 'svg');
  if (!format) throw new SudoqError(`cannot draw ${path}: the name must end in .svg, .png or .html`);
  return format;
}
