FROM node:24-bookworm-slim
WORKDIR /app
RUN mkdir /data && chown node /app /data
USER node
COPY --chown=node package.json package-lock.json .npmrc ./
RUN npm ci --omit=dev && npm cache clean --force
COPY --chown=node . .
RUN node scripts/boot.mjs build

ENV HOST=0.0.0.0 NEXUS_DATA_DIR=/data
VOLUME /data
EXPOSE 4321
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:4321/api/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "scripts/boot.mjs"]
CMD ["start"]
