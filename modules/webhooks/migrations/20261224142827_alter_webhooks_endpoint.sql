-- part: 3

-- AlterTable
ALTER TABLE "WebhooksEndpoint" ADD COLUMN     "failingSince" TIMESTAMPTZ(3);
