enum Step { One = 1, Two }

namespace Steps {
  export const last = Step.Two;
}
