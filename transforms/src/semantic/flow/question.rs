//! What a pass can ask of the flow about a function, and which needs stand in its way.

use super::model::Need;
use crate::reason::Reason;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Question {
    /// May it be an arrow?
    Arrow,
    /// May it be a method? Unlike an arrow, that may stand on a prototype.
    Method,
    /// May its `name` change, as it does when it is no longer bound?
    Name,
    /// May its parameters change, and with them its `length` and its text?
    Parameters,
    /// Is nothing more known of how it is called?
    Receiver,
    /// May it be a class, as far as needs go? Its other [uses](super::uses) decide too.
    Class,
}

impl Question {
    pub fn minds(self, need: Need) -> bool {
        match (self, need) {
            (_, Need::Called(_)) => self == Self::Receiver,
            (Self::Receiver, _) => false,
            (_, Need::Name) => self == Self::Name,
            (_, Need::Length) => self == Self::Parameters,
            (Self::Method, Need::Convention(Reason::PrototypeMethod)) | (Self::Name, _) => false,
            (Self::Arrow | Self::Method, _) => true,
            (Self::Parameters | Self::Class, Need::Function(reason)) => {
                matches!(
                    reason,
                    Reason::Eval | Reason::Injected | Reason::Unproven | Reason::Untraced
                )
            }
            (Self::Parameters, _) => need == Need::Text,
            (Self::Class, _) => false,
        }
    }
}

impl Need {
    pub fn reason(self) -> Reason {
        match self {
            Self::Function(reason) | Self::Convention(reason) => reason,
            Self::Text | Self::Called(_) | Self::Key | Self::Name => Reason::Inspected,
            Self::Length => Reason::LengthRead,
        }
    }

    /// Of several needs, the one that says most has the lowest rank.
    pub fn rank(self) -> (u8, Self) {
        let rank = match self.reason() {
            Reason::KeptCallee | Reason::Injected => 0,
            Reason::Constructed => 1,
            Reason::PrototypeMethod | Reason::ConstructorName => 2,
            Reason::Inspected => 3,
            Reason::Unproven => 5,
            _ => 4,
        };
        (rank, self)
    }
}
