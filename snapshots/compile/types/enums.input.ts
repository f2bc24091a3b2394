// Leads the enum.
enum Size {
    /** The first. */
    Small,
    Large = Small + 1 << 1,
    "Very large",
    Negative = -1,
    Named = "named",
    Measured = "abc".length,
    Twice = Measured * 2,
    Text = `${measure()}`,
    // Ends the list.
} // Trails the enum.
enum Size { Later = Large | 8 }

export const enum Flag { On = 1 }
declare enum Elsewhere { A }

function local() {
    enum Size { Inner }
    {
        enum Size { Block }
    }
    return Flag.On;
}
