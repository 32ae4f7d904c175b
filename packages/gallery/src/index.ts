export { galleryEntries, type GalleryEntry } from './catalog.js';
export { gallery, type GalleryOptions, type GallerySystem } from './gallery.js';
