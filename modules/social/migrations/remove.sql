DROP FUNCTION IF EXISTS social_matching(tsquery);
