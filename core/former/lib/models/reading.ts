export * from '@/lib/models/read-rows';
export { mayRead } from '@/lib/api/may-read';
