FROM node:24-bookworm-slim
# npm needs git where the project takes Nexus from a git URL.
RUN apt-get update && apt-get install -y --no-install-recommends git ca-certificates && rm -rf /var/lib/apt/lists/*
WORKDIR /app
RUN mkdir /data && chown node /app /data
USER node
COPY --chown=node package.json package-lock.json .npmrc ./
# The brackets let the folder be missing.
COPY --chown=node vendo[r] ./vendor/
RUN npm ci --omit=dev && npm cache clean --force
COPY --chown=node . .
RUN node node_modules/nexus/scripts/boot.mjs build

ENV HOST=0.0.0.0 NEXUS_DATA_DIR=/data
VOLUME /data
EXPOSE 4321
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:4321/api/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "node_modules/nexus/scripts/boot.mjs"]
CMD ["start"]
