export * from '@/lib/core/read-json';
