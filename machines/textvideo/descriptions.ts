/** What the guards and events of the driver's chart mean. */

export const GUARDS: Readonly<Record<string, string>> = {
  isRefused: 'An argument is out of range.',
  isAccepted: 'The arguments are in range.',
  asksForColour80x25: 'The call names mode 0.',
  asksForColour40x25: 'The call names mode 1.',
  asksForColour80x50: 'The call names mode 2.',
  asksForMono80x25: 'The call names mode 3.',
  asksForHidden: 'The call is accepted, and comes to cursor type 0.',
  asksForUnderline: 'The call is accepted, and comes to cursor type 1.',
  asksForBlock: 'The call is accepted, and comes to cursor type 2.',
};

export const EVENTS: Readonly<Record<string, string>> = {
  Clear: 'Blank a rectangle.',
  Scroll: 'Move a band of rows up or down.',
  Write: 'Write text at the cursor.',
  SetAttrib: 'Choose the attribute of later writes.',
  SetCursorPos: 'Move the cursor.',
  SetCursorType: "Choose the cursor's shape.",
  SetMode: 'Enter a mode, with a clear screen and the defaults.',
  GetModeDesc: 'Describe a mode.',
  GetCurrentMode: 'Say which mode is in force.',
  GetStatus: 'Give the attribute and the cursor.',
};
