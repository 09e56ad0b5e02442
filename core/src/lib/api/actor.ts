export * from '@/lib/core/actor';
