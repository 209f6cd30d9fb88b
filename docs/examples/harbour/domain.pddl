; Barges carry crates between the quays of a harbour, one crate at a time. Typed STRIPS.
(define (domain harbour)
  (:requirements :strips :typing)
  (:types barge crate quay)
  (:predicates
    (moored ?b - barge ?q - quay)
    (stacked ?c - crate ?q - quay)
    (aboard ?c - crate ?b - barge)
    (empty ?b - barge)
    (channel ?from ?to - quay))

  (:action sail
    :parameters (?b - barge ?from ?to - quay)
    :precondition (and (moored ?b ?from) (channel ?from ?to))
    :effect (and (not (moored ?b ?from)) (moored ?b ?to)))

  (:action load
    :parameters (?c - crate ?b - barge ?q - quay)
    :precondition (and (moored ?b ?q) (stacked ?c ?q) (empty ?b))
    :effect (and (not (stacked ?c ?q)) (not (empty ?b)) (aboard ?c ?b)))

  (:action unload
    :parameters (?c - crate ?b - barge ?q - quay)
    :precondition (and (moored ?b ?q) (aboard ?c ?b))
    :effect (and (not (aboard ?c ?b)) (empty ?b) (stacked ?c ?q))))
