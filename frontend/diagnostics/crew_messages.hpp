// The messages about crews, what steps hold, tasks, links and calendars.
#pragma once

#include "diagnostics/messages.hpp"

namespace shopc::message {

// clang-format off
inline constexpr Message kWriteNeeds = note("write-needs", "what a step holds is written as: crane + 2 gang + (day_fitter or night_fitter)");
inline constexpr Message kWriteHeld = note("write-held", "in a plan, what a step holds is written as: crane + digger #2 + 2 gang");
inline constexpr Message kWriteLinks = note("write-links", "a link is written as: Dig, Dig SS + 2 d, Dig FF - 4 h, Pour + 7 d elapsed or Pour max_wait 0");
inline constexpr Message kRepeatAfter = note("repeat-after", "in braces, write 'after' again for each link");
inline constexpr Message kSetupBeforeWith = note("setup-before-with", "a step's 'setup' comes before its 'with'");
inline constexpr Message kDeclareCrew = note("declare-crew", "to declare it, add: crew {}");
inline constexpr Message kBadAmount = error("bad-amount", "an amount must be above 0 and at most {}, not '{}'");
inline constexpr Message kPartOfACopy = error("part-of-a-copy", "'{}' can only be held whole; only a pool, which is a crew with no rent or delivery, can be needed in part");
inline constexpr Message kCannotBeHeld = error("cannot-be-held", "'{}' cannot be held, since it has {}; make it a step's own machine, or declare the thing that is held apart from it");
inline constexpr Message kNotForACrew = error("not-for-a-crew", "'{}' is a crew, so it cannot have {}; declare it as a machine");
inline constexpr Message kNotOnARoute = error("not-on-a-route", "'{}' is a crew, so it is on no route; let a machine need it, or name it in a job's steps");
inline constexpr Message kNestedNeeds = error("nested-needs", "'{}' is needed by '{}', so it cannot have needs of its own; add them to those of '{}'");
inline constexpr Message kTooFew = error("too-few", "this needs {} of '{}', and there {} only {}");
inline constexpr Message kNeverChosen = warning("never-chosen", "this alternative can never be chosen: {}");
inline constexpr Message kNeverOpenTogether = error("never-open-together", "the things that this needs are never all open at once");
inline constexpr Message kNoIdleWaits = error("no-idle-waits", "'{}' is no_idle, so its steps and setups cannot wait for anything else that they hold, or keep another calendar");
inline constexpr Message kEmptyStepOnHeld = error("empty-step-on-held", "a step of no length cannot queue for '{}', whose copies are only counted; give it a time, or leave it out");
inline constexpr Message kEmptyStepHolds = warning("empty-step-holds", "this takes no time, so it holds nothing");
inline constexpr Message kNeverUsed = warning("never-used", "no job uses '{}', so it is never hired; check that the jobs call it by this name");
inline constexpr Message kNeverNeeded = warning("never-needed", "nothing needs the crew '{}'; name it after 'needs' or 'with'");
inline constexpr Message kNoSetupToStaff = warning("no-setup-to-staff", "'{}' has no setup or changeover, so 'setup_needs' changes nothing");
inline constexpr Message kCountForAShift = error("count-for-a-shift", "only a pool, which is a crew with no rent or delivery, can have a count for some hours");
inline constexpr Message kTakesAndMore = error("takes-and-more", "job '{}' has 'takes', so it is one step with no machine of its own, and cannot have '{}' too");
inline constexpr Message kNeedsWithoutTakes = error("needs-without-takes", "'needs' goes with 'takes'; in steps, write what one holds after 'with', as in: steps digger 6 with dumper");
inline constexpr Message kNoWork = error("no-work", "job '{}' has no work; give it 'takes', as in: takes 2 d");
inline constexpr Message kLinkCycle = error("link-cycle", "the links form a cycle: {}");
inline constexpr Message kHoursAndCalendar = error("hours-and-calendar", "'{}' has weekly hours of its own, so it cannot keep a calendar too");
inline constexpr Message kCalendarUnused = warning("calendar-unused", "nothing keeps the calendar '{}'; give a job, a machine or a crew: calendar {}");
inline constexpr Message kNoSection = error("no-section", "a PSPLIB file has a line with '{}', and this one has none");
inline constexpr Message kOnlyRenewable = error("only-renewable", "only PSPLIB files with one mode for each job, and with renewable resources alone, can be read");
// clang-format on

}  // namespace shopc::message
