/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/stalls/descriptorFacts.hpp"
#include "jvm.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

union SocketAddress {
  sockaddr         any;
  sockaddr_in      v4;
  sockaddr_in6     v6;
  sockaddr_storage room;

  bool is_internet() const { return any.sa_family == AF_INET || any.sa_family == AF_INET6; }
  int port() const         { return ntohs(any.sa_family == AF_INET ? v4.sin_port : v6.sin6_port); }

  void print(char* text, size_t size) const {
    const int MappedPrefix = 12;
    char host[INET6_ADDRSTRLEN] = "";
    bool is_v6 = any.sa_family == AF_INET6 && !IN6_IS_ADDR_V4MAPPED(&v6.sin6_addr);
    const void* bytes = any.sa_family == AF_INET ? static_cast<const void*>(&v4.sin_addr) :
                        v6.sin6_addr.s6_addr + (is_v6 ? 0 : MappedPrefix);
    inet_ntop(is_v6 ? AF_INET6 : AF_INET, bytes, host, sizeof(host));
    jio_snprintf(text, size, is_v6 ? "[%s]:%d" : "%s:%d", host, port());
  }
};

static jlong queued_bytes(int fd, unsigned long request) {
  int bytes = 0;
  return ioctl(fd, request, &bytes) == 0 ? bytes : -1;
}

DescriptorFacts::DescriptorFacts(int fd) : facts{Other, -1, -1, -1, -1, -1, -1}, name() {
  if (!read_socket(fd)) {
    read_file(fd);
  }
}

bool DescriptorFacts::read_socket(int fd) {
  SocketAddress address = {};
  socklen_t length = sizeof(address);
  if (getsockname(fd, &address.any, &length) != 0) {
    return false;
  }
  facts[LocalPort] = address.is_internet() ? address.port() : -1;
  int is_listening = 0;
  length = sizeof(is_listening);
  getsockopt(fd, SOL_SOCKET, SO_ACCEPTCONN, &is_listening, &length);
  facts[Kind] = is_listening != 0 ? Listener : Socket;
  facts[Unread] = queued_bytes(fd, FIONREAD);
  facts[Unsent] = queued_bytes(fd, TIOCOUTQ);

  length = sizeof(address);
  if (getpeername(fd, &address.any, &length) == 0 && address.is_internet()) {
    address.print(name, sizeof(name));
#ifdef LINUX
    tcp_info info;
    length = sizeof(info);
    if (getsockopt(fd, IPPROTO_TCP, TCP_INFO, &info, &length) == 0) {
      facts[SinceSent] = info.tcpi_last_data_sent;
      facts[SinceReceived] = info.tcpi_last_data_recv;
    }
#endif
  }
  return true;
}

void DescriptorFacts::read_file(int fd) {
#ifdef LINUX
  facts[Capacity] = fcntl(fd, F_GETPIPE_SZ);
  if (facts[Capacity] > 0) {
    facts[Kind] = Pipe;
    facts[Unread] = queued_bytes(fd, FIONREAD);
  }
  char link[32];
  jio_snprintf(link, sizeof(link), "/proc/self/fd/%d", fd);
  name[MAX2(readlink(link, name, sizeof(name) - 1), ssize_t(0))] = '\0';
#endif
}
