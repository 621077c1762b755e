export const KEYBOARD = `
driver Keyboard {
  var wakes = 0
  routine drain {
    cancel io
    wait io
  }
  on idle {
    if state == D0 && !pending(idle) { send idle }
  }
  on idle_callback {
    # Arm first.
    send wait_wake
    call drain
    send set_power D2 and wait
  }
  on wake_complete {
    if status == STATUS_SUCCESS {
      wakes = wakes + 1
      send set_power D0
    }
  }
  on idle_complete {
    work { assert status != STATUS_DEVICE_BUSY }
  }
}
device kbd uses Keyboard { device_wake D2; system_wake S3 }

scenario "wake" {
  idle kbd
  expect kbd.state == D2
  signal kbd
  expect kbd.state == D0
}

scenario "four wakes" {
  repeat 4 { idle kbd; signal kbd }
}
`;

/** The plain run is clean; the callback has to be decided before the activity cancels the idle request. */
export const RACE = `
driver Hasty {
  on idle {
    if state == D0 && !pending(idle) && !pending(io) { send idle }
  }
  on idle_callback {
    send set_power D2 and wait
  }
  on idle_complete {
    if state != D0 { send set_power D0 }
  }
  on activity {
    cancel idle
    if state != D0 { send set_power D0 and wait }
    send io
  }
}
device pad uses Hasty

scenario "race" {
  race {
    activity pad
    idle pad
  }
}
`;

export const DEADLOCK = `
driver Stuck {
  timer poll { }
  on sleep {
    start poll after 5s
    lock power {
      wait until state == D3
    }
  }
}
device pad uses Stuck
scenario "hangs" {
  sleep S3
}
`;

export const LIVELOCK = `
driver Spinner {
  var busy = true
  on activity {
    while busy { cancel io }
  }
}
device pad uses Spinner
scenario "spins" { activity pad }
`;

/** Never repeats a state, so only the limit on a trace's length ends it. */
export const ENDLESS = LIVELOCK.replace('var busy = true', 'var busy = 1').replace('cancel io', 'busy = busy + 1');
