export * from '@/lib/schema/description';
export * from '@/lib/schema/values';
export * from '@/lib/schema/words';
