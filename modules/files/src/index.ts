export { DownloadService } from './services/download-service.js';
export { StoringService } from './services/storing-service.js';
export { attachment, fileResponse, isPicture } from './file-response.js';
export { zipOf, type ZipEntry } from './write-zip.js';
