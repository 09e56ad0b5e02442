export * from '@/lib/models/read-rows';
export { mayRead } from '@/lib/api/may-read';
export { present, projectionOf } from '@/lib/models/present';
export { assertMayFollow } from '@/lib/models/reader';
