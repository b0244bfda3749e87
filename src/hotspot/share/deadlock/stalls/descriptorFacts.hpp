/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_STALLS_DESCRIPTORFACTS_HPP
#define SHARE_DEADLOCK_STALLS_DESCRIPTORFACTS_HPP

#include "memory/allocation.hpp"

// What the kernel says of a file descriptor. No question touches a file system, which may be what hangs.
// jdk.internal.deadlock.vm.Descriptor describes the numbers.
class DescriptorFacts : public StackObj {
  bool read_socket(int fd);
  void read_file(int fd);

public:
  enum Fact { Kind, Unread, Unsent, Capacity, SinceSent, SinceReceived, LocalPort, FactCount };
  enum KindValue { Other, Pipe, Socket, Listener };

  jlong facts[FactCount];
  char  name[256];  // of the peer or the file; may be empty

  explicit DescriptorFacts(int fd);
};

#endif // SHARE_DEADLOCK_STALLS_DESCRIPTORFACTS_HPP
