/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/deadlockMemory.hpp"
#include "deadlock/paintMap.hpp"
#include "runtime/os.hpp"
#include "utilities/align.hpp"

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
  _size = align_up((heap.byte_size() >> LogCellBytes) / CellsPerByte, os::vm_allocation_granularity());
  _used = false;
  if (!DeadlockMemory::charge(_size)) {
    return false;
  }
  char* memory = os::reserve_memory(_size, !ExecMem, mtDeadlock);
  if (memory == NULL) {
    DeadlockMemory::refund(_size);
    return false;
  }
  _bytes = reinterpret_cast<uint8_t*>(memory);
  if (!os::commit_memory(memory, _size, !ExecMem)) {
    release();
    return false;
  }
  return true;
}
