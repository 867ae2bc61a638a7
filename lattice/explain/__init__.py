"""Why a sentence came out as it did: `recorder` follows a run into an `account`, which the other modules show."""
