export * from '@/lib/schema/where';
