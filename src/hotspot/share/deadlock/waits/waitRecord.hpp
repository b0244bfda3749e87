/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#ifndef SHARE_DEADLOCK_WAITS_WAITRECORD_HPP
#define SHARE_DEADLOCK_WAITS_WAITRECORD_HPP

#include "deadlock/waits/waitSite.hpp"
#include "memory/allocation.hpp"
#include "utilities/globalDefinitions.hpp"

class JavaThread;
class ObjectMonitor;
class ObjectWaiter;
class StartSite;

// What a check has concluded about a thread, from least to most stuck.
// The values are shared with jdk.internal.deadlock.rules.Wait.
enum class WaitVerdict : uint8_t { Running, Suspect, Stranded, Dead };

// The values are shared with jdk.internal.deadlock.vm.Vm.
enum class TracerKind : uint8_t { G1, Safepoint };

// A question about a wait to the next exact or forced check, and its answer. The values are
// shared with jdk.internal.deadlock.vm.Census.
enum class Inquiry : uint8_t {
  None,
  Asked,
  Reached,  // Something that runs reaches the blocker.
  Alone     // Nothing does. The thread is not stuck, because it has a timeout or others have its Thread.
};

// The detector's one member of JavaThread: what the thread is blocked in.
//
// The thread writes its wait only while it is _thread_in_vm, so the wait is
// stable at a safepoint and in a handshake. The epoch moves when a wait begins
// and when it ends: a thread whose epoch is the same at two moments has run no
// Java code between them.
class WaitRecord {
public:
  enum class Kind : uint8_t {
    None,
    Park,
    Wait,     // Object.wait, or the VM's wait for a class initializer
    Enter,    // contended monitor entry
    Shutdown  // DestroyJavaVM, until the last non-daemon thread ends
  };

private:
  volatile uint64_t _epoch;
  jlong             _start_millis;
  ObjectMonitor*    _monitor;
  ObjectWaiter*     _node;
  volatile Kind     _kind;
  bool              _timed;

  // The detector's notes. Each is valid while _epoch equals the epoch of its name.
  WaitVerdict       _reported;
  WaitSite          _site;
  uint64_t          _reported_epoch;
  uint64_t          _site_epoch;

  volatile uint32_t _timeouts;
  volatile Inquiry  _inquiry;

  int               _slots[2];  // the thread's index in each tracer's snapshot
  StartSite*        _start_site;

public:
  WaitRecord() :
    _epoch(1), _start_millis(0), _monitor(NULL), _node(NULL), _kind(Kind::None), _timed(false),
    _reported(WaitVerdict::Running), _site(), _reported_epoch(0), _site_epoch(0), _timeouts(0),
    _inquiry(Inquiry::None), _slots{-1, -1}, _start_site(NULL) {}
  ~WaitRecord();
  NONCOPYABLE(WaitRecord);

  // By the thread itself. See WaitMark.
  void begin(Kind kind, bool timed, ObjectMonitor* monitor, ObjectWaiter* node);
  void end() { _kind = Kind::None; _epoch = _epoch + 1; }
  void count_timeout() { _timeouts = _timeouts + 1; }

  uint64_t epoch() const         { return _epoch; }
  Kind kind() const              { return _kind; }
  ObjectMonitor* monitor() const { return _monitor; }
  jlong waited_millis() const;

  // How many of the thread's waits and sleeps have run out. It wraps around.
  uint32_t timeouts() const { return _timeouts; }

  // A wait that will not end by itself. May be asked of a running thread, as a guess.
  bool is_untimed() const { return _kind != Kind::None && _kind != Kind::Shutdown && !_timed; }

  // Object.wait has been notified, and now only needs the monitor back.
  bool is_notified() const;

  // The thread is asleep in the operating system, and no wake-up is on its way to it.
  bool is_asleep(JavaThread* thread) const;

  bool has_site() const        { return _site_epoch == _epoch; }
  WaitSite site() const        { return _site; }
  void set_site(WaitSite site) { _site = site; _site_epoch = _epoch; }

  WaitVerdict reported() const { return _reported_epoch == _epoch ? _reported : WaitVerdict::Running; }
  void set_reported(uint64_t epoch, WaitVerdict verdict) { _reported = verdict; _reported_epoch = epoch; }

  Inquiry inquiry() const           { return _inquiry; }
  void set_inquiry(Inquiry inquiry) { _inquiry = inquiry; }

  int slot(TracerKind tracer) const          { return _slots[static_cast<int>(tracer)]; }
  void set_slot(TracerKind tracer, int slot) { _slots[static_cast<int>(tracer)] = slot; }

  const StartSite* start_site() const  { return _start_site; }
  void set_start_site(StartSite* site) { _start_site = site; }
};

#endif // SHARE_DEADLOCK_WAITS_WAITRECORD_HPP
