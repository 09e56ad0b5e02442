export * from '@/lib/models/page-size';
export { splitBySize as inLoads } from '@/lib/models/page-size';
