/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/base/deadlockMemory.hpp"
#include "deadlock/trace/paintMap.hpp"
#include "deadlock/trace/traceHost.hpp"
#include "runtime/os.hpp"
#include "services/memTracker.hpp"
#include "utilities/align.hpp"

#include <sys/mman.h>

void PaintMap::release() {
  if (_bytes != NULL) {
    os::release_memory(reinterpret_cast<char*>(_bytes), _size);
    DeadlockMemory::refund(_size);
    _bytes = NULL;
  }
}

bool PaintMap::reserve(MemRegion heap) {
  if (_bytes != NULL && !_used) {
    return true;
  }
  release();
  _heap_start = heap.start();
  size_t paint_bytes = align_up((heap.byte_size() >> LogCellBytes) / CellsPerByte, PageBytes);
  size_t list_bytes = (paint_bytes / PageBytes + 1) * sizeof(int);
  _size = align_up(paint_bytes + list_bytes, os::vm_allocation_granularity());
  _used = false;
  _first_page = LastPage;
  _listed_pages = 0;
  if (!DeadlockMemory::charge(_size)) {
    return false;
  }
  // os::commit_memory would end the VM when the system refuses.
  void* memory = ::mmap(NULL, _size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) {
    DeadlockMemory::refund(_size);
    return false;
  }
  MemTracker::record_virtual_memory_reserve_and_commit(memory, _size, CALLER_PC, mtDeadlock);
  _bytes = static_cast<uint8_t*>(memory);
  _next_page = reinterpret_cast<int*>(_bytes + paint_bytes);
  return true;
}

void PaintMap::repaint_page(int page, Color from, Color to) {
  const uint64_t LowBits = UCONST64(0x5555555555555555);  // of each cell
  const uint64_t all_from = LowBits * static_cast<int>(from);
  const uint64_t change = static_cast<int>(from) ^ static_cast<int>(to);
  uint64_t* words = reinterpret_cast<uint64_t*>(_bytes + (page - 1) * PageBytes);
  for (size_t i = 0; i < PageBytes / sizeof(uint64_t); i++) {
    uint64_t differences = words[i] ^ all_from;
    uint64_t matches = ~(differences | (differences >> 1)) & LowBits;
    words[i] ^= matches * change;
  }
}

void PaintMap::repaint_all(Color from, Color to, TraceHost* host) {
  assert(from == Color::Wet || from == Color::Dry, "other pages are not listed");
  for (int page = _first_page; page != LastPage && !host->has_aborted(); page = _next_page[page]) {
    repaint_page(page, from, to);
    host->yield();
  }
}
