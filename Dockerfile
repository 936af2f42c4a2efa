# Any image with Go on its PATH will do as the builder.
ARG BUILDER=golang:1.26

FROM ${BUILDER} AS build
ENV CGO_ENABLED=0
WORKDIR /src
COPY go.mod go.sum ./
RUN ["go", "mod", "download"]
COPY . .
RUN ["go", "build", "-trimpath", "-ldflags=-s -w", "-o", "/out/", "./cmd/pwslab", "./deploy/launcher"]

FROM scratch
COPY --from=build /out/pwslab /usr/libexec/pwslab
# It runs pwslab as the host's user. It has pwslab's name so that `exec` and health checks pass through it too.
COPY --from=build /out/launcher /usr/bin/pwslab
WORKDIR /lab
ENTRYPOINT ["pwslab"]
CMD ["--help"]
