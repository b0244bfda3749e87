# An image with the tarball that lies beside this file: docker build -t standstill build/dist
FROM debian:12-slim

# What the JDK links to, apart from X11.
RUN apt-get update \
 && apt-get install -y --no-install-recommends fontconfig libasound2 libfreetype6 libgif7 libjpeg62-turbo libpng16-16 \
 && rm -rf /var/lib/apt/lists/*

ADD @NAME@.tar.gz /opt/
ENV JAVA_HOME=/opt/@NAME@
ENV PATH=$JAVA_HOME/bin:$PATH LANG=C.UTF-8

CMD ["java", "-version"]
